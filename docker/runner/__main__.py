"""The sandbox's entry point: `python3 /runner NAME=NUMBER...` applies the limits, says so, and serves."""

import os
import sys

from limits import apply_limits

REAP_INTERVAL_MS = 100
# Tells the worker that the cause lay inside the container.
RUNNER_ENDED = 70


def stay_behind_as_init() -> None:
    """Fork, and return in the child only.

    Nothing inside a container can signal its process 1, and everything dies with it. So process 1 does
    no more than wait for the runner to end, or for stdin to hang up, which means that the worker is gone.
    """
    import select
    import signal

    runner = os.fork()
    if runner == 0:
        return
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    hangup = select.poll()
    hangup.register(0, select.POLLHUP)
    while not hangup.poll(REAP_INTERVAL_MS):
        while ended := os.waitpid(-1, os.WNOHANG)[0]:
            if ended == runner:
                os._exit(RUNNER_ENDED)
    os._exit(0)


def main() -> None:
    apply_limits({name: int(value) for name, value in (option.split("=") for option in sys.argv[1:])})
    del sys.argv[1:]
    if os.getpid() == 1:
        stay_behind_as_init()

    from serve import serve

    version = ".".join(map(str, sys.version_info[:3]))
    os.write(1, f'{{"ready":"{version}"}}\n'.encode())
    serve()


main()
