#include <stdbool.h>
#include <stdint.h>

int counter = 41;

int8_t narrow8(long n) { return n; }
uint16_t narrow16(long n) { return n; }
uint32_t narrow32(long n) { return n; }
bool odd(int n) { return n & 1; }
long choose(bool first, long a, long b) { return first ? a : b; }
uint32_t next_character(uint32_t code) { return code + 1; }
void bump(void) { counter++; }

/* More words and more floats than either target has registers for. */
long words(long a, int b, short c, long d, long e, long f, long g, signed char h, long i, int j, long k) {
    return (((((((((a * 10 + b) * 10 + c) * 10 + d) * 10 + e) * 10 + f) * 10 + g) * 10 + h) * 10 + i) * 10 + j) * 10 + k;
}

double mixed(double a, float b, long c, double d, double e, double f, double g, double h, float i, float j, int k, double l) {
    return ((((((((((a * 10 + b) * 10 + c) * 10 + d) * 10 + e) * 10 + f) * 10 + g) * 10 + h) * 10 + i) * 10 + j) * 10 + k) * 10 + l;
}
