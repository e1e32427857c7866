"""Rewrite fossils.gos."""

from pathlib import Path

from .catalogue import catalogue_text

if __name__ == "__main__":
    target = Path(__file__).parent.parent / "fossils.gos"
    target.write_bytes(catalogue_text().encode())
    print(f"wrote {target}")
