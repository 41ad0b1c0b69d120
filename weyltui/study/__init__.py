"""What is being looked at: settings, typed numbers and units, sweeps and presets. Private."""
