//! The number of each request's operation, as the library writes it.

/// `UseRuntime`, on the process itself.
pub mod own {
    pub const END: u64 = 0;
    pub const GET_MASK: u64 = 1;
    pub const SET_MASK: u64 = 2;
    pub const CATCH_INTERRUPTS: u64 = 3;
    pub const GET_ARGUMENTS: u64 = 4;
    pub const SET_ARGUMENTS: u64 = 5;
    pub const SLEEP: u64 = 6;
    pub const COLLECT: u64 = 7;
    pub const ARCHITECTURE: u64 = 8;
    pub const INTERRUPT_CAUSE: u64 = 9;
    pub const INTERRUPT_AGAIN: u64 = 10;
    pub const DESCRIBE_ERROR: u64 = 11;
    pub const GET_DEFAULT_ENCODING: u64 = 12;
    pub const SET_DEFAULT_ENCODING: u64 = 13;
    pub const COUNT_TIMERS: u64 = 14;
}

/// `UseRuntime`, on a stream that is open.
pub mod stream {
    pub const WRITING_STYLE: u64 = 20;
    pub const PUT_TEXT: u64 = 21;
    pub const PUT_CHARACTER: u64 = 22;
    pub const PUT_BYTES: u64 = 23;
    pub const GET_LINE: u64 = 24;
    pub const GET_CHARACTER: u64 = 25;
    pub const IS_AT_END: u64 = 26;
    pub const SEMI_CLOSE: u64 = 27;
    pub const GET_CHUNK: u64 = 28;
    pub const GET_BYTES: u64 = 29;
    pub const GET_LINE_BYTES: u64 = 30;
    pub const WAIT_FOR_INPUT: u64 = 31;
    pub const FLUSH: u64 = 32;
    pub const CLOSE: u64 = 33;
    pub const SEEK: u64 = 34;
    pub const TELL: u64 = 35;
    pub const GET_SIZE: u64 = 36;
    pub const SET_SIZE: u64 = 37;
    pub const GET_STATE: u64 = 38;
    pub const GET_OPEN_STATE: u64 = 39;
    pub const GET_BUFFERING: u64 = 40;
    pub const SET_BUFFERING: u64 = 41;
    pub const GET_ENCODING: u64 = 42;
    pub const SET_ENCODING: u64 = 43;
    pub const SET_NEWLINES: u64 = 44;
    pub const IS_TERMINAL: u64 = 45;
    pub const GET_ECHO: u64 = 46;
    pub const SET_ECHO: u64 = 47;
    pub const DUPLICATE: u64 = 48;
    pub const REDIRECT: u64 = 49;
}

/// `ReadFiles`.
pub mod reading {
    pub const OPEN: u64 = 0;
    pub const ALLOW_READING: u64 = 1;
    pub const DESCRIBE: u64 = 2;
    pub const LIST: u64 = 3;
    pub const CHECK_ACCESS: u64 = 4;
    pub const ENTER: u64 = 5;
    pub const READ_LINK: u64 = 6;
    pub const RESOLVE: u64 = 7;
    pub const CURRENT_DIRECTORY: u64 = 8;
}

/// `WriteFiles`.
pub mod writing {
    pub const OPEN_EMPTY: u64 = 0;
    pub const OPEN_AT_END: u64 = 1;
    pub const OPEN_AS_IS: u64 = 2;
    pub const CREATE_TEMPORARY: u64 = 3;
    pub const CREATE_DIRECTORY: u64 = 4;
    pub const REMOVE_DIRECTORY: u64 = 5;
    pub const REMOVE: u64 = 6;
    pub const RENAME: u64 = 7;
    pub const LINK: u64 = 8;
    pub const SET_PERMISSIONS: u64 = 9;
    pub const SET_TIME: u64 = 10;
}

/// `UseEnvironment`.
pub mod variables {
    pub const GET: u64 = 0;
    pub const LIST: u64 = 1;
    pub const SET: u64 = 2;
    pub const UNSET: u64 = 3;
}

/// `RunProcesses`.
pub mod children {
    pub const SPAWN: u64 = 0;
    pub const WAIT: u64 = 1;
    pub const SIGNAL: u64 = 2;
    pub const SIGNAL_GROUP: u64 = 3;
    pub const PIPE: u64 = 4;
    pub const EXCHANGE: u64 = 5;
    pub const DELEGATE_INTERRUPTS: u64 = 6;
    pub const OWN_NUMBER: u64 = 7;
}

/// `ReadClock`.
pub mod time {
    pub const NOW: u64 = 0;
    pub const RESOLUTION: u64 = 1;
    pub const ZONE: u64 = 2;
    pub const START_TIMER: u64 = 3;
    pub const STOP_TIMER: u64 = 4;
}
