\\ The probes in PARI/GP, with Binet forms written by hand. For the one that $PROBE names, it prints 1 if it was
\\ decided rightly, and the seconds for one run.
\\ X, Y and Z stand for root^n, root^i and root^j; e, f and g for the signs (-1)^n and so on.
[X, Y, Z, N, p, q, a, b]; t = varlower("t");
phi = Mod(t, t^2 - t - 1); phc = 1 - phi; s5 = 2*phi - 1;
sil = Mod(t, t^2 - 2*t - 1); sic = 2 - sil;
F(u, e, k) = (u*phi^k - e/u*phc^k)/s5;
L(u, e, k) = u*phi^k + e/u*phc^k;
P(u, e, k) = (u*sil^k - e/u*sic^k)/(sil - sic);
H(u, e, k) = (u*sil^k + e/u*sic^k)/2;
A(u, e, k) = H(u, e, k + 1)/2 + e*(-1)^k/2;
both(f) = f(1) == 0 && f(-1) == 0;
\\ Where the roots are unwieldy, a careful user takes the order bound and that many terms.
terms(c, v, m) = my(d = #v); v = concat(v, vector(m - d)); for(n = d + 1, m, v[n] = sum(i = 1, d, c[i]*v[n - i])); v;
{probes = [
["pell-square", () -> 2*P(X^2, 1, 0)^2 - A(X^4, 1, -1) == 0],
["pell-product", () -> H(X^2, 1, 0)*H(X^2, 1, 1) - A(X^4, 1, 0) == 0],
["cassini", () -> both(e -> F(X, e, 1)*F(X, e, -1) - F(X, e, 0)^2 - e)],
["vajda", () -> both(e -> !both(f -> !both(g ->
   F(X*Y, e*f, 0)*F(X*Z, e*g, 0) - F(X, e, 0)*F(X*Y*Z, e*f*g, 0) - e*F(Y, f, 0)*F(Z, g, 0))))],
["sum-of-squares", () -> both(e -> F(X, e, 0)^2 - F(X, e, 0)*F(X, e, 1) + F(X, e, -1)*F(X, e, 0)) && F(1, 1, 0) == 0],
["binomial-sum", () -> 1 + phi == phi^2 && 1 + phc == phc^2],
["tribonacci-cubic", () -> my(T = terms([1, 1, 1], [0, 1, 1], 15)); vector(11, n, T[n+2]^3 + T[n+1]^2*T[n+4]
   + T[n]*T[n+3]^2 - 2*T[n+1]*T[n+2]*T[n+3] - T[n]*T[n+2]*T[n+4] - 1) == 0],
["tenth-power", () -> my(c = [1, -89, -4895, 83215, 582505, -1514513, -1514513, 582505, 83215, -4895, -89, 1]);
   both(e -> sum(k = 0, 11, c[12 - k]*F(X, e, k)^10))],
["horadam", () -> my(r = Mod('x, 'x^2 - p*'x + q), s = p - r, W = k -> ((b - a*s)*X*r^k - (b - a*r)*Y*s^k)/(r - s));
   W(0)*W(2) - W(1)^2 - X*Y*(p*a*b - q*a^2 - b^2) == 0],
["bound", () -> vecmax(abs(polroots('x^2 - 'x - 1))) < 2 && fibonacci(0) < 1 && fibonacci(1) < 2],
["limit", () -> my(u = 2*(N - 1)*H(X, 0, 0) + 2*P(X, 0, 0), v = 5/2*N*H(X, 0, 0) + 3/2*P(X, 0, 0) - 2*H(X, 0, 0));
   pollead(u, N)/pollead(v, N) == 4/5],
["divides", () -> my(M = Mod([1, 1; 1, 0], 5)^5); M[1, 2] == 0 && M[2, 1] == 0],
["late-failure", () -> my(n = 0); both(e -> F(X^2, 1, 0) - F(X, e, 0)*L(X, e, 0)); while(binomial(n, 40) == 0, n++); n == 40],
["order-39", () -> my(G = terms(concat([[1, 1], vector(36), [1]]), vector(39, n, fibonacci(n - 1)), 42), n = 0);
   while(G[n + 1] == fibonacci(n), n++); n == 40],
["order-12", () -> my(R = terms([2, -1, 5, 3, 5, 0, -3, 1, -5, 0, 2, 2], [5, -2, 8, -9, -5, 5, 2, -4, 1, -3, -8, 9], 48),
   c = [4, -4, 24, -13, -37, 17, 74, 23, -31, -51, -25, -2, 1]); vector(12, n, sum(k = 0, 12, c[k + 1]*R[2*n + 2*k - 1])) == 0],
["gelin-cesaro", () -> both(e -> F(X, e, 0)^4 - F(X, e, -2)*F(X, e, -1)*F(X, e, 1)*F(X, e, 2) - 1)],
["convolution", () -> both(e -> ((N + 1)*L(X, e, 0) - 2*F(X, e, 1))/5 - (N*L(X, e, 0) - F(X, e, 0))/5)]
];}
{foreach([probe | probe <- probes, probe[1] == getenv("PROBE")], probe,
  my(runs = 0, right = probe[2](), start = getwalltime());
  until(getwalltime() - start >= 150, for(i = 1, 10, probe[2]()); runs += 10);
  printf("%d %.9f\n", right, (getwalltime() - start)/1000./runs));}
quit
