# shellcheck shell=bash
TZ=EST5EDT,M3.2.0,M11.1.0 program
