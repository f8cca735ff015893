"""Other programs read what `save` writes, and write what the readers read."""

import datetime

import highspy
import openpyxl
import pytest
from support import code_cells, notebook_of

from penaltylab import course

# Each optimum is worked out by hand.
PROBLEMS = [
    ("max 3x + 2y + 1 s.t. x + y <= 4, 0 <= x <= 3, y >= 0", 12),
    ("min x - y s.t. -1 <= x + y <= 2, 1 <= y - 2x <= 5, x <= -1.5", -3.5),
    ("min (x - 1)^2 + (y - 2)^2 + x y s.t. x + y = 1", 1.75),
    ("max x + y s.t. 2x + 2y <= 15, x in Z, y in {0, 1}, x >= 0", 7),
]


def printed(folder, *cells):
    notebook = notebook_of(*(f"System.out.print({cell});" for cell in cells))
    course.execute(notebook, folder, timeout=120)
    return ["".join(output.text for output in cell.outputs) for cell in code_cells(notebook)]


def solved_by_highs(file):
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    assert solver.readModel(str(file)) == highspy.HighsStatus.kOk
    solver.run()
    assert solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return solver


def test_highs_reads_our_files_and_we_read_its_own(tmp_path):
    files = {f"{k}.{end}": case for k, case in enumerate(PROBLEMS) for end in ("mps", "lp")}
    printed(
        tmp_path, *(f'problem("{text}").save(Path.of("{f}"))' for f, (text, _) in files.items())
    )
    optima = pytest.approx([optimum for _, optimum in files.values()], abs=1e-6)
    solvers = {name: solved_by_highs(tmp_path / name) for name in files}
    assert [solver.getObjectiveValue() for solver in solvers.values()] == optima
    for name, solver in solvers.items():
        solver.writeModel(str(tmp_path / f"highs-{name}"))
    cells = (f'problem(Path.of("highs-{name}")).solve().objective()' for name in files)
    assert list(map(float, printed(tmp_path, *cells))) == optima


def test_a_workbook_of_another_program(tmp_path):
    book = openpyxl.Workbook()
    sheet = book.create_sheet("Harvest")
    sheet.append(["day", "mass", "ripe"])
    sheet.append([datetime.date(2024, 1, 4), 1.234, True])
    sheet.append([datetime.datetime(2024, 2, 29, 6, 30), None, False])
    book.save(tmp_path / "serial.xlsx")
    book.iso_dates = True
    book.save(tmp_path / "iso.xlsx")
    cell = 'readTable(Path.of("{}.xlsx")).columns().stream().map(c -> c.asList()).toList()'
    assert printed(tmp_path, cell.format("serial"), cell.format("iso")) == [
        f"[[2024-01-04, 2024-02-29T06:30{seconds}], [1.234, null], [TRUE, FALSE]]"
        for seconds in ("", ":00")
    ]
