"""What the count is for: ideal gases, the shell energy and the energy of the vacuum."""
