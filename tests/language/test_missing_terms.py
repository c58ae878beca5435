"""What is said of a combination whose nearest miss is far off."""

import rfrules


def test_the_row_that_has_no_term_in_the_other_sums_is_named_once(book):
    rows = [
        {"name": "NFC", "frequency": "13.56 MHz", "power": "0.1 mW"},
        {"name": "Wi-Fi", "frequency": "2437 MHz", "power": "100 mW"},
    ]
    device = rfrules.load_device({"distance": "25 cm", "gain": "0 dBi", "transmitters": rows})
    reason = book("kdb447498-d04").check(device).combinations[0].reason
    assert (reason.count("NFC has no term in"), "exemption_sum" in reason) == (1, True)
