"""The docs, the README and the example notebook do what they say."""

import doctest
import subprocess
import sys
from pathlib import Path
from typing import Any

import nbclient
import nbformat

import lacuna

PROJECT = Path(__file__).parents[2]


def test_the_page_of_docs() -> None:
    page = (PROJECT / "docs" / "python.md").read_text(encoding="utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(page, {}, "python.md", None, 0)
    failed, tried = doctest.DocTestRunner().run(examples)
    assert tried > 10 and not failed
    assert doctest.testmod(lacuna).failed == 0


def test_the_lines_in_the_readme() -> None:
    readme = (PROJECT / "README.md").read_text(encoding="utf-8")
    command = [sys.executable, "-c", readme.split("```python\n")[1].split("```")[0]]
    assert subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout == "x + y - 1 2\n"


def executed(notebook: Any) -> list[Any]:
    nbclient.NotebookClient(notebook, allow_errors=True).execute()
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def test_the_example_notebook_shows_each_kind_of_output() -> None:
    outputs = executed(nbformat.read(PROJECT / "python" / "examples" / "tour.ipynb", as_version=4))
    assert [output for output in outputs if output.output_type == "error" or output.get("name") == "stderr"] == []
    assert {"text/latex", "text/html", "image/svg+xml"} <= {
        kind for output in outputs for kind in output.get("data", {})
    }


def test_a_failing_cell_shows_its_statement_and_keeps_the_session() -> None:
    cells = ["%load_ext lacuna", "%%lacuna\nf = 5\nf + 1/0", "%lacuna f + 1"]
    error, answer = executed(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells]))
    assert error.traceback[:2] == ["error: division by zero", "  f + 1/0"]
    assert answer.data["text/plain"] == "6"


def test_braces_in_a_line_are_not_evaluated_by_python() -> None:
    cells = ["%load_ext lacuna", "%lacuna x^{10^3}"]
    (answer,) = executed(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells]))
    assert answer.data["text/plain"] == "x^1000"
