import { useEffect } from "react";
import { useViewState } from "../../store/index.js";

/** The last answer that there was, which is also kept while another view is open. */
export function useLast<Answer>(key: string, answer: Answer | null | undefined): Answer | undefined {
  const [last, setLast] = useViewState<Answer | undefined>(key, undefined);
  useEffect(() => void (answer && setLast(answer)), [answer, setLast]);
  return answer ?? last;
}
