title: The golden ratio and its conjugate
define:
  - phi = (1 + sqrt(5))/2
  - psi = (1 - sqrt(5))/2
