/* collatz.hs with 64-bit integers. */
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    long n = argc > 1 ? atol(argv[1]) : 0, best = 1, most = 0;
    for (long i = 1; i <= n; i++) {
        long count = 0;
        for (long x = i; x != 1; x = x % 2 == 0 ? x / 2 : 3 * x + 1) count++;
        if (count > most) {
            best = i;
            most = count;
        }
    }
    printf("%ld takes %ld steps\n", best, most);
}
