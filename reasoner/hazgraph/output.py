"""Writes files whole or not at all."""

import os
from collections.abc import Collection, Mapping
from pathlib import Path

from hazgraph.errors import Origin, refuse


def write_files(contents: Mapping[Path, str | bytes], inputs: Collection[Path] = ()) -> None:
    """Write each file beside its target first, and move them all into place only when every one is complete."""
    drafts: dict[Path, Path] = {}
    path = Path()
    try:
        for path, content in contents.items():
            if path.exists() and not path.is_file():
                raise refuse("this exists and is not a plain file", "name another output", Origin(str(path)))
            if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
                raise refuse(
                    "this file is part of the study, and is left as it is", "name another output", Origin(str(path))
                )
            path.parent.mkdir(parents=True, exist_ok=True)
            draft = path.with_name(f".{path.name}.{os.getpid()}.part")
            with draft.open("wb") as file:
                drafts[path] = draft
                file.write(content.encode(errors="backslashreplace") if isinstance(content, str) else content)
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise refuse(f"cannot write: {error.strerror}", "name another output", Origin(str(path))) from error
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)
