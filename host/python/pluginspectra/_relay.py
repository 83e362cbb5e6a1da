"""The program of a plugin that stands for a function in another process.

It leaves the tool's request in that process's private folder, and passes the
answer back. Usage: _relay.py FOLDER METHOD PROCESS-ID
"""
import os
import sys
import time

POLL_SECONDS = 0.005


def relay(folder: str, method: str, server: int) -> None:
    stem = os.path.join(folder, f"{method}.{os.urandom(8).hex()}")
    with open(stem, "wb") as request:
        request.write(sys.stdin.buffer.read())
    os.replace(stem, f"{stem}.request")

    while not os.path.exists(f"{stem}.answer"):
        if sys.platform != "win32":
            os.kill(server, 0)  # Sends nothing, and raises if it has ended.
        time.sleep(POLL_SECONDS)
    with open(f"{stem}.answer", "rb") as answer:
        sys.stdout.buffer.write(answer.read())
    os.remove(f"{stem}.answer")


if __name__ == "__main__":
    relay(sys.argv[1], sys.argv[2], int(sys.argv[3]))
