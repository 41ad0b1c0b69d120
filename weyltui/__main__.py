import sys

from weyltui.cli.imports import loading


def run() -> int:
    try:
        with loading():
            from weyltui.cli.main import main
    except KeyboardInterrupt:
        return 130
    return main()


if __name__ == "__main__":
    sys.exit(run())
