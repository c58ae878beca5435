import pytest

from rfrules.installation import SHIPPED_RULES

COMMANDS = [["lint"], ["test"], ["fmt", "--check"]]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def run_example(cli, folder):
    def run(lines):
        rules = "let twice in cm = 2 * distance\nlet wave = wavelength\n"
        (folder / "t.rules").write_text(f'library t "T"\nuse physics\n{rules}example "e"\n{lines}\n')
        return cli("test", "t.rules")

    return run


@pytest.mark.parametrize("command", COMMANDS)
def test_shipped_files_pass(cli, command):
    done = cli(*command, SHIPPED_RULES)
    assert done.code == 0, done.out


def test_a_new_file_works_as_it_is(cli, folder):
    assert cli("new", "my-rules").code == cli("init").code == 0
    for command in COMMANDS:
        assert [cli(*command, *target).code for target in ([], ["my-rules"], ["my-rules.rules"], [folder])] == [0] * 4
    assert cli("check", "--rulebook", "my-rules.rules").code == 0


def test_new_does_not_overwrite(cli, folder):
    (folder / "mine.rules").write_text("mine")
    assert cli("new", "mine").code == 2
    assert (folder / "mine.rules").read_text() == "mine"


@pytest.mark.parametrize("name", ["my rules", 'a"b', "é", "", "x" * 300])
def test_new_refuses_what_cannot_be_an_id(cli, folder, name):
    assert cli("new", name).code == 2
    assert list(folder.iterdir()) == []


@pytest.mark.parametrize("command", COMMANDS)
@pytest.mark.parametrize("target", ["absent.rules", "absent", ".", "x" * 300 + ".rules"])
def test_a_missing_file_is_bad_usage(cli, folder, command, target):
    done = cli(*command, target)
    assert done.code == 2 and "there is no" in done.err


@pytest.mark.parametrize("command", COMMANDS)
def test_an_error_in_a_shared_file_is_a_finding_shown_once(cli, folder, command):
    (folder / "base.rules").write_text('library base "B"\nlet x = (\n')
    (folder / "user.rules").write_text('rulebook user "U"\nuse base\n')
    done = cli(*command)
    assert done.code == 1 and done.out.count("error[syntax]") == 1


@pytest.mark.parametrize(
    ("expected", "code"),
    [("20.4 cm", 0), ("204 mm", 0), ("20.40 cm", 1), ("20 cm", 1), ("about 20 cm", 0), ("about 21 cm", 1), ("none", 1)],
)
def test_how_closely_a_figure_must_match(run_example, expected, code):
    assert run_example(f"  given distance = 10.21 cm\n  expect twice = {expected}").code == code


@pytest.mark.parametrize(
    "lines",
    [
        "  given distanse = 1 cm\n  expect twice = none",
        "  given distance = 1\n  expect twice = none",
        "  given distance = 1 cm, distance = 2 cm\n  expect twice = 4 cm",
        "  given distance = 1 cm\n  expect twise = none",
        "  given distance = 1 cm\n  expect twice = 2 W",
        "  given frequency = 1-2 GHz\n  expect wave = 0.3 m",
        "  expect verdict = fine",
    ],
)
def test_a_faulty_example_never_passes(run_example, lines):
    done = run_example(lines)
    assert done.code == 1 and "[bad-example]" in done.out


def test_the_server_says_how_to_install_it(cli, monkeypatch):
    monkeypatch.setattr("rfrules.extras.find_spec", lambda name: None)
    done = cli("lsp")
    assert done.code == 2 and "pip install" in done.err and "pygls" in done.err
