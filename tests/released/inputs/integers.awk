# Prints n integers from 0 to below - 1, one on each line, or `columns` on each.
BEGIN {
  x = seed + 1
  for (k = 1; k <= n; k++) {
    x = (x * 16807) % 2147483647
    printf "%d%s", x % below, (columns && k % columns ? " " : "\n")
  }
}
