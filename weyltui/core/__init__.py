"""Pure computation: no I/O and no threads. Private; `weyltui` exports the public names."""
