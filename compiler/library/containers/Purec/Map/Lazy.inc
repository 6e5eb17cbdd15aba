-- Values are stored as they are.
#define STORED(value) value
#define SETTLED(table) table
