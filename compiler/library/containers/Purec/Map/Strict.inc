-- Values are evaluated before they are stored.
#define STORED(value) !value
#define SETTLED(table) settled table
