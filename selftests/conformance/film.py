# SPDX-License-Identifier: GPL-2.0
"""Raw films for mpv, which cost nothing to decode and whose every pixel is known."""

from pathlib import Path

from PIL import Image


def save(frames: list[Image.Image], path: Path) -> None:
    """Write the frames as guest/common.sh's start_mpv expects them."""
    path.write_bytes(b"".join(frame.tobytes("raw", "BGRX") for frame in frames))
