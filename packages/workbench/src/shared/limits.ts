/** What the workbench takes. The page checks these too, so that a file that is too large is never sent. */
export const LIMITS = {
  fileBytes: 20_000_000,
  /** Room for a file in base64 beside the case. */
  requestBytes: 32_000_000,
  scenarios: 50,
  /** Side by side. */
  compared: 5,
  searchSeconds: 3600,
  /** Searches and other long work at one time. More must wait. */
  jobs: 4,
} as const;
