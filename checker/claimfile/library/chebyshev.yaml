title: Chebyshev polynomials in x, of the first and second kind
define:
  - Tc(0) = 1, Tc(1) = x
  - Tc(n) = 2x Tc(n-1) - Tc(n-2)
  - Uc(0) = 1, Uc(1) = 2x
  - Uc(n) = 2x Uc(n-1) - Uc(n-2)
