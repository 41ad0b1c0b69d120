"""Results as chart descriptions and table rows, and the writers of both. Private."""
