"""The routes. They are private: only the page's own scripts use them, and any release may change them."""

import mimetypes
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import get_args

from flask import Flask, Response, abort, request
from werkzeug.exceptions import HTTPException

from rfrules.api import Rulebook
from rfrules.device.binding import Device
from rfrules.errors import Problem, RfrulesError
from rfrules.exhibit.stationery import Paper
from rfrules.exhibit.writing import Options, Style, render_exhibit
from rfrules.explanation.results import CombinationResult
from rfrules.page import saving
from rfrules.page.audits import audit_view, audited, page_picture
from rfrules.page.catalog import catalog_view, example_files
from rfrules.page.choices import plain, problem_view
from rfrules.page.derivations import derivation_view
from rfrules.page.guards import guard
from rfrules.page.opening import opened_view
from rfrules.page.plots import plot_views
from rfrules.page.questions import MalformedError, Question
from rfrules.page.remedies import combination_remedies, row_remedies, with_only
from rfrules.page.shelf import Offer, Shelf
from rfrules.page.uploads import MAX_UPLOAD_BYTES, Upload
from rfrules.page.verdicts import result_view
from rfrules.reader import read_device, report_of
from rfrules.render.audit_text import marked_pdf
from rfrules.render.machine import csv_for_excel, json_text


def create_app(offered: Mapping[str, Offer], token: str, port: int) -> Flask:
    # Python takes these from the registry on Windows, where they may be wrong, and a browser then runs no script.
    for kind, suffix in (("text/javascript", ".js"), ("text/css", ".css"), ("image/svg+xml", ".svg")):
        mimetypes.add_type(kind, suffix)
    app = Flask(__name__, static_url_path=f"/{token}/static")
    app.config["MAX_CONTENT_LENGTH"] = MAX_UPLOAD_BYTES
    guard(app, token, port)
    routes = _Routes(offered)
    app.add_url_rule(f"/{token}/", "page", lambda: app.send_static_file("index.html"))
    app.add_url_rule(f"/{token}/examples/<name>", view_func=_example)
    app.add_url_rule(f"/{token}/api/catalog", view_func=routes.catalog)
    for view in (
        *(routes.check, routes.plots, routes.derivation, routes.remedies),
        *(routes.open, routes.device_file, routes.exhibit, routes.results),
        *(routes.audit, routes.marked, routes.picture),
    ):
        app.add_url_rule(f"/{token}/api/{view.__name__.replace('_', '-')}", view_func=view, methods=["POST"])
    app.register_error_handler(RfrulesError, _refusal)
    app.register_error_handler(HTTPException, _failure)
    return app


class _Routes:
    def __init__(self, offered: Mapping[str, Offer]) -> None:
        self._catalog = catalog_view([each.rulebook for each in offered.values()])
        self._ids = list(offered)
        # The verdict follows the typing even while a bound is sought or an exhibit is written.
        self._quick, self._slow = Shelf(offered), Shelf(offered)

    def catalog(self) -> Response:
        return _json(self._catalog)

    def check(self) -> Response:
        question = _question()
        device = read_device(question.device)
        with self._quick.lending(question.texts("rulebooks")) as rulebooks:
            return _json({"results": [result_view(each, each.check(device)) for each in rulebooks]})

    def plots(self) -> Response:
        question = _question()
        with _asked(question, self._quick) as rulebook:
            return _json({"plots": plot_views(rulebook, read_device(question.device))})

    def derivation(self) -> Response:
        question = _question()
        with _asked(question, self._quick) as rulebook:
            index, combination = _part(question, rulebook)
            # Explaining is slow, and a row's steps do not depend on the other rows.
            result = rulebook.check(
                question.device if combination else with_only(question.device, [index]), explain=True
            )
        part = result.combinations[index] if combination else result.transmitters[0]
        return _json(derivation_view(rulebook, result, part))

    def remedies(self) -> Response:
        question = _question()
        with _asked(question, self._quick) as rulebook:
            index, combination = _part(question, rulebook)
        with _asked(question, self._slow) as rulebook:
            if combination:
                return _json({"remedies": combination_remedies(rulebook, question.device, combination)})
            return _json({"remedies": row_remedies(rulebook, question.device, index)})

    def open(self) -> Response:
        upload = _upload()
        device = upload.read()
        if (report := report_of(device)) and report.is_report and _options().text("as") != "device":
            return _json({"audit": True})
        with self._slow.lending() as rulebooks:
            return _json(opened_view(upload, device, rulebooks))

    def audit(self) -> Response:
        with self._slow.lending() as rulebooks:
            return _json(audit_view(_upload().read(), rulebooks, self._rulebook_to_audit_by()))

    def marked(self) -> Response:
        upload = _upload()
        device = upload.read()
        with self._slow.lending() as rulebooks:
            done = audited(device, rulebooks, self._rulebook_to_audit_by())
            return _file(marked_pdf(_pdf(device), upload.name, done))

    def picture(self) -> Response:
        return Response(page_picture(_pdf(_upload().read()), _options()), mimetype="image/png")

    def _rulebook_to_audit_by(self) -> str:
        return _options().choice("rulebook", ["", *self._ids])

    def device_file(self) -> Response:
        question = _question()
        read_device(question.device)  # for its limits on size and depth
        return _file(saving.device_file(question.device, question.texts("rulebooks"), question.texts("notes")))

    def exhibit(self) -> Response:
        question = _question()
        suffix = question.choice("format", ("pdf", "docx", "html"))
        options = Options(question.choice("style", get_args(Style)), question.choice("paper", get_args(Paper)))
        with self._slow.lending(question.texts("rulebooks")) as rulebooks:
            books = [each._loaded for each in rulebooks]
            content, written = render_exhibit(books, read_device(question.device), f".{suffix}", options)
        response = _file(content)
        response.headers["X-Warnings"] = json_text([*map(plain, written.warnings)])
        return response

    def results(self) -> Response:
        question = _question()
        device = read_device(question.device)
        with self._slow.lending(question.texts("rulebooks")) as rulebooks:
            if not rulebooks:
                raise RfrulesError(Problem("tick at least one rulebook"))
            return _file(csv_for_excel(each.check(device) for each in rulebooks))


def _question() -> Question:
    return Question(request.get_data())


def _options() -> Question:
    """Of an upload, whose body is the file."""
    return Question(request.args.get("options", "{}"))


def _upload() -> Upload:
    return Upload(request.get_data(), _options())


def _pdf(device: Device) -> bytes:
    if not (report := report_of(device)) or not report.pdf:
        raise MalformedError("the file is not a PDF")
    return report.pdf


@contextmanager
def _asked(question: Question, shelf: Shelf) -> Iterator[Rulebook]:
    """The one among the ticked rulebooks that the question is about."""
    with shelf.lending(question.texts("rulebooks")) as rulebooks:
        by_id = {each.id: each for each in rulebooks}
        yield by_id[question.choice("rulebook", list(by_id))]


def _part(question: Question, rulebook: Rulebook) -> tuple[int, CombinationResult | None]:
    """The index of the row or combination that is asked about, and the combination if it is one."""
    result = rulebook.check(question.device)
    if question.choice("kind", ("rows", "combinations")) == "rows":
        return question.index("index", len(result.transmitters)), None
    index = question.index("index", len(result.combinations))
    return index, result.combinations[index]


def _example(name: str) -> Response:
    if name not in example_files():
        abort(404)
    return _file(example_files()[name].read_bytes())


def _json(data: object, status: int = 200) -> Response:
    return Response(json_text(data), status, mimetype="application/json")


def _file(content: bytes) -> Response:
    """The page names and saves it. As plain bytes, nothing in it can run under the page's address."""
    return Response(content, mimetype="application/octet-stream")


def _refusal(error: RfrulesError) -> Response:
    return _json({"problems": [*map(problem_view, error.problems)]}, 400 if isinstance(error, MalformedError) else 422)


def _failure(error: HTTPException) -> Response:
    if error.code == 500:
        fault = Problem("this is a fault in rfrules, not in what you gave it", fix="its window shows the details")
        return _json({"problems": [problem_view(fault)]}, 500)
    if error.code == 413:
        size = Problem(f"the file is larger than the limit of {MAX_UPLOAD_BYTES // 1_000_000} MB")
        return _json({"problems": [problem_view(size)]}, 413)
    return Response(error.description, error.code, mimetype="text/plain")
