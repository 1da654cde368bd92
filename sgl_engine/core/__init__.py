"""What every stage stands on: windows, pixel sources, scratch storage, threads and kernels."""
