/* sieve.hs with 64-bit integers, in the array's cells too. */
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    long n = argc > 1 ? atol(argv[1]) : 0, count = 0;
    long *is_prime = malloc((n + 1) * sizeof *is_prime);
    if (!is_prime) return 1;
    for (long i = 0; i <= n; i++) is_prime[i] = 1;
    for (long i = 2; i <= n; i++) {
        if (!is_prime[i]) continue;
        count++;
        for (long j = i * i; j <= n; j += i) is_prime[j] = 0;
    }
    printf("%ld primes\n", count);
}
