title: Perrin numbers, A001608
define:
  - Per(0) = 3, Per(1) = 0, Per(2) = 2
  - Per(n) = Per(n-2) + Per(n-3)
