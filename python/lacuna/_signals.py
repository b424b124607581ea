"""The thread that hears of Ctrl-C while the main thread computes. `src/signals.rs` has the other half."""

import contextlib
import os
import signal
import socket
import threading

from . import _native


def _listen(reader: socket.socket, writer: socket.socket) -> None:
    with reader, writer:
        while numbers := reader.recv(64):
            outer = _native.signalled(signal.SIGINT in numbers)
            # An event loop may be waiting for the same signals.
            if outer >= 0:
                with contextlib.suppress(OSError):
                    os.write(outer, numbers)


def _start_thread() -> None:
    reader, writer = socket.socketpair()
    reader.setblocking(True)
    writer.setblocking(False)
    threading.Thread(target=_listen, args=(reader, writer), name="lacuna-signals", daemon=True).start()
    _native.listen_on(signal.set_wakeup_fd, writer.fileno())


def start() -> None:
    _start_thread()
    if hasattr(os, "register_at_fork"):
        os.register_at_fork(after_in_child=_start_thread)
