"""What the run command prints."""

from shellcollapse.report.labels import title
from shellcollapse.report.terminal.printing import console, print_table
from shellcollapse.report.verdict import comparison, details, verdict
from shellcollapse.results.run import RunRecord


def show_run(record: RunRecord) -> None:
    out = console()
    out.print(title(record.case))
    out.print(verdict(record), style="bold")
    for line in details(record):
        out.print(line)
    codes = comparison(record)
    if codes.rows:
        print_table(codes.headings, codes.rows, numbers=(1, 2))
    for footnote in codes.footnotes:
        out.print(footnote)
