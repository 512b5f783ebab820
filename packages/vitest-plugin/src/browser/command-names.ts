/** The plugin's browser commands, by which a page calls Node. */
export const ASK = '__covermin_ask';
export const PRINT = '__covermin_print';
