-- The macros of the files that Map shares with IntMap.
#define MAP Map k
#define KEY k
#define KEY_PARAMETER k
#define ORDERED Ord k =>
#define EQUATED Eq k =>
#define SHOWN Show k =>
#define ORDERED_AND(other) (Ord k, other) =>
#define OF_KEYS(Class) Class k,
#define RNF_KEY(key) rnf key `seq`
#define NO_MINIMUM "Map.findMin: empty map has no minimal element"
#define NO_MAXIMUM "Map.findMax: empty map has no maximal element"
