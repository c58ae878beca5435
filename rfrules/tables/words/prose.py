"""The words of captions and notes. Those of headers are in wording.py."""

import re

from rfrules.tables.words.wording import word_set

# Words that neither narrow a statement nor make it doubtful.
NEUTRAL = word_set(
    "a an the this that these those it its is are was were be been has have had of at to in on for from by and as "
    "all each every both mode band channel device product eut dut unit equipment module radio transmitter rf tx "
    "note remark use uses used using applied applies apply assumed assume taken declared stated specified provided "
    "given rated nominal typical max peak highest worst case value according per manufacturer applicant client "
    "customer datasheet user manual specification calculated calculate evaluation evaluated assessment exposure mpe "
    "result test data table below above following we our please also including antenna power output conducted "
    "tuneup source based time operating operation transmit transmission level numeric linear internal external "
    "integral integrated embedded pcb chip ceramic pifa fpc dipole monopole omni whip patch panel yagi type "
    "emissions add added must should shall will plus set equal fixed up"
)
# Before a quantity, these make it a limit or a result.
LIMITS = word_set(
    "limit threshold pth erpth allowable allowed permissible safe boundary margin ratio sum percentage density"
)
# Before a quantity, these show that it has no bearing on exposure.
UNRELATED = word_set(
    "humidity temperature supply consumption consumes battery adapter charger dimension dimensions size width "
    "thickness length long wavelength bandwidth bw rate confidence sensitivity stability weight accuracy"
)
OF_THE_RADIO = word_set("loss distance separation gain eirp erp transmit transmits rf tx output conducted duty")
INCLUDED = re.compile(
    r"\b(?:include[sd]|including|inclusive|incl|already|consider(?:s|ed|ing)|accounted|adjusted|contains)\b"
    r"|\b(?:powers|values|figures|gains) include\b|\btaken in ?to account",
    re.IGNORECASE,
)
# With these, what is "included" is still to be, or is so only in the printed results.
STILL_TO_COME = re.compile(r"\b(?:must|should|shall|needs?|please|to be|results?|density|calculations?)\b", re.I)
NEGATED = re.compile(r"\b(?:not|no|without|before|never|cannot)\b|n't|\bexcl|\bexcept", re.IGNORECASE)

PEOPLE = word_set("person persons people user users body human bystander bystanders operator public head away")
EVALUATED = word_set("exposure mpe evaluation evaluated assessment assessed calculated prediction compliance density")
# A length with one of these is not the separation from a person, or not for certain.
OTHER_DISTANCE = word_set(
    "site chamber field emission emissions radiated eirp erp height spacing antennas cable max if when unless except "
    "not old previous formerly reduced"
)
TESTED = word_set("test tested measurement measured measuring")

# Each of these may change what a column means, though it holds no quantity.
PER_CHAIN = re.compile(
    r"\b(?:per|each|single|one|every)[- ](?:tx |transmit |rf )?(?:chain|port|path|element)\b|\bper[- ]antenna\b"
    r"|(?<![\w.§-])(?:[2-9]|1[0-6]|32|64|two|three|four|eight)[- ]?(?:x |of the\w* )?(?:[a-z]+ )?"
    r"(?:antennas|chains|streams|elements|transmitters|radios|modules|tx)\b"
    r"|(?<![\w.])[2-8] ?x ?[2-8](?![\w.]| ?(?:x|[cm]?m\b|in))|\b[2-8]T[2-8]R\b|\bbeam-?forming\b|\barray gain\b"
    r"|\bboth (?:antennas|chains) transmit\b"
    r"|\b(?:number|no\.?) of (?:tx |transmit )?(?:antennas|chains|streams)\W*(?!1\b)\w",
    re.IGNORECASE,
)
ALL_CHAINS = re.compile(r"\b(?:inclu|incl\b|consider|total|sum\b|directional|combined|aggregate)", re.IGNORECASE)
TOGETHER = re.compile(r"simultaneous|same time|concurrent|together|at once", re.IGNORECASE)
ANOTHER = re.compile(r"\b(?:also|additional|another|second|further|plus|too|optional|not (?:listed|shown))\b", re.I)
MORE = re.compile(r"\b(?:twice|double[ds]?|triple[ds]?|higher than (?:shown|listed)|amplifier|booster)\b", re.I)
AMPLIFIER = re.compile(r"\b(?:amplifier|booster|(?:external|linear) (?:PA|amp))s?\b", re.IGNORECASE)
MULTIPLIER = re.compile(
    r"(?:: ?x ?|(?<![\w.])(?<![0-9] )x|\b(?:factor of|multipl\w+ by) )[0-9]+(?:\.[0-9]+)?(?![\w.]| ?x)"
    r"|(?<![\w.])[0-9.]+(?:x(?!\w| ?[0-9])| times\b|-fold\b)"
)
IN_WORDS = re.compile(
    r"\b(?:zero|half|one|two|three|four|five|six|seven|eight|nine|ten|[a-z]+ty|[a-z]+teen|hundred|few|several)"
    r"(?: an?)? (?:dB[mid]?|decibels?|watts?|[cm]m|(?:centi|milli)?met(?:er|re)s?|inch(?:es)?|percent)\b",
    re.IGNORECASE,
)
TOUCHING = re.compile(
    r"\b(?:body|wrist|head)[- ]worn|\bworn (?:on|at|in|against)\b|\bis (?:a )?hand[- ]?held|\bon the lap\b"
    r"|\b(?:against|touch\w*|contact with) the (?:body|skin|ear|head)",
    re.IGNORECASE,
)
# "Head" alone is as often the head of a laboratory.
ON_THE_BODY = re.compile(r"\b(?:worn|sar|ear|against|next to|near|exposure|used?|held|mounted|body)\b", re.I)


def affirms(pattern: re.Pattern[str], text: str) -> bool:
    return bool(pattern.search(text)) and not NEGATED.search(text)
