"""The explorer: a Textual app. Private."""

import os

# Textual reads this on import. Its 60 frames a second would add up to 17 ms to every key.
os.environ.setdefault("TEXTUAL_FPS", "500")
