"""Compares the scores.csv of two output folders.

Usage: same_scores.py OLD NEW TOLERANCE [FURTHER COLUMN...]

The errors and the ranks are left out: they are estimates, which later
releases may correct. New columns may follow the released ones.
"""
import csv
import math
import sys

UNCOMPARED = {"rank", "seconds", "spectrum"}


def read(folder: str) -> list[dict[str, str]]:
    with open(f"{folder}/scores.csv", encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def alike(old: str, new: str, tolerance: float) -> bool:
    try:
        return math.isclose(
            float(old), float(new), rel_tol=tolerance, abs_tol=tolerance)
    except ValueError:
        return old == new


def main(old_folder: str, new_folder: str, limit: str, *further: str) -> None:
    old_rows, new_rows = read(old_folder), read(new_folder)
    if not old_rows or any(row["status"] != "ok" for row in old_rows):
        sys.exit("The release did not score every job.")
    released = list(old_rows[0])
    if list(new_rows[0])[:len(released)] != released:
        sys.exit("The released columns have changed their names or order.")

    columns = [
        column for column in released
        if not column.endswith("_error") and column not in UNCOMPARED]
    changes = [
        f"{old['method']} at T = {old['temperature']}: "
        f"{column} was {old[column]}, and is {new[column]}"
        for old, new in zip(old_rows, new_rows, strict=True)
        for column in [*columns, *further]
        if not alike(old[column], new[column], float(limit))]
    if changes:
        sys.exit("\n".join(changes))


if __name__ == "__main__":
    main(*sys.argv[1:])
