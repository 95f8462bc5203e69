export { call, startJob, type AnswerOf, type InputOf, type ProgressOf, type RunningJob } from "./calls.js";
export { ApiError, ServerGone, useConnection } from "./connection.js";
export { download, uploadOf } from "./files.js";
export { useAnswer, useJobAnswer, type Answered } from "./use-answer.js";
