-- The macros of the files that IntMap shares with Map.
#define MAP IntMap
#define KEY Key
#define KEY_PARAMETER
#define ORDERED
#define EQUATED
#define SHOWN
#define ORDERED_AND(other) other =>
#define OF_KEYS(Class)
#define RNF_KEY(key)
#define NO_MINIMUM "findMin: empty map has no minimal element"
#define NO_MAXIMUM "findMax: empty map has no maximal element"
