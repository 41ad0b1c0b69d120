"""The explorer: a Textual app. Private."""
