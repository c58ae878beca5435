"""What a report says about the product as a whole: who and what it is, and who is exposed."""

import re
from collections.abc import Sequence

from rfrules.documents.results import Line

_PARTING = r"[ .…]*: ?"
_LABELS = {
    "name": rf"(?:product(?: name| des\w+)?|(?:name of )?EUT(?: name)?|test item description){_PARTING}(.+)",
    "applicant": rf"(?:applicant(?:'s name| name)?|prepared for|client(?: name)?){_PARTING}(.+)",
    "model": rf"(?:test |main )?model(?: name| no\.?| number|/type reference)?(?:\(s\))?{_PARTING}(.+)",
    "fcc_id": rf"FCC ID(?:{_PARTING}| )((?-i:[A-Z0-9]{{3}}[A-Z0-9-]{{1,16}}))(?!\w).*",
    "ic_number": rf"(?:Canada )?(?:IC|ISED)(?: ID|(?: certification)? number)?{_PARTING}([0-9]+[A-Z]?-[\w-]+).*",
    "report_number": rf"(?:test )?report (?:no|number|reference no)\.?{_PARTING}([\w./-]*[0-9][\w./-]*).*",
    "revision": rf"(?:report )?(?:revision|report version){_PARTING}(\S+)",
    "date": rf"(?:date of (?:report )?issue|issued? date|report date|date){_PARTING}(.*[0-9]{{4}}.*)",
    "laboratory": rf"(?:test(?:ing)? )?laboratory(?: name)?{_PARTING}(.+)",
}
_POPULATION = re.compile(
    r"(?:exposure (?:category|classification|environment|condition)s?|population) ?: ?([^:]{0,60})",
    re.IGNORECASE,
)
OCCUPATIONAL = re.compile(r"(?i)occupational|(?<!un)(?<!un-)controlled|\bworkers?\b")
GENERAL = re.compile(r"(?i)general (?:population|public)|un-?controlled")


def identification(lines: Sequence[Line]) -> dict[str, str]:
    """The first of each. A later FCC ID is a module's."""
    found: dict[str, str] = {}
    for line in lines[:400]:
        for key, pattern in _LABELS.items():
            if key not in found and (match := re.fullmatch(pattern, line.source.text[:300], re.IGNORECASE)):
                value = re.split(r" ?, Model| \w+ ?: ", match[1])[0].strip(" :,")
                if len(value) > 1 and value.upper() != "N/A":
                    found[key] = value[:120]
    return found


def stated_population(lines: Sequence[Line]) -> str | None:
    """Only from a label: every table of limits names both."""
    labelled = [found[1] for line in lines if (found := _POPULATION.search(line.source.text))]
    return population_in(" ".join(labelled))


def population_in(text: str) -> str | None:
    is_occupational, is_general = bool(OCCUPATIONAL.search(text)), bool(GENERAL.search(text))
    return None if is_occupational == is_general else "occupational" if is_occupational else "general"
