declare module "*?worker&inline" {
  /** The worker's own text, which `vite.config.js` exports. */
  export const script: string;
}
