"""MkDocs hooks that bring the pages from outside docs/ into the site, and mend links to them."""

import posixpath
import re
from pathlib import Path

from mkdocs.structure.files import File

ROOT = Path(__file__).parents[2]
OUTSIDE = {"README.md": "index.md", "benchmarks/data/README.md": "verification/sources.md"}
_ORIGINS = {page: origin for origin, page in OUTSIDE.items()}
_LINK = re.compile(r"\[([^\[\]]*)\]\(([^):#]+)(#[^)]*)?\)")


def on_files(files, config):
    for origin, page in OUTSIDE.items():
        files.append(File.generated(config, page, abs_src_path=str(ROOT / origin)))
    return files


def on_page_markdown(markdown, page, config, files):
    here = page.file.src_uri
    folder = posixpath.dirname(_ORIGINS.get(here, f"docs/{here}"))

    def mended(link):
        text, target, anchor = link.groups("")
        target = posixpath.normpath(posixpath.join(folder, target))
        if target not in OUTSIDE and not target.startswith("docs/"):
            return text  # a file of the repository that the site does not hold
        target = OUTSIDE.get(target, target.removeprefix("docs/"))
        return f"[{text}]({posixpath.relpath(target, posixpath.dirname(here) or '.')}{anchor})"

    return _LINK.sub(mended, markdown)
