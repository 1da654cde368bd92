"""How numerical kernels are compiled, and those that all others build on."""
