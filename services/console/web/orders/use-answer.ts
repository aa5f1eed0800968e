import { useEffect, useState } from 'react';
import { messageOf } from '../../../../shared/base/errors.js';
import { request } from '../state/api.js';

export interface Answered<Body> {
  body?: Body;
  error?: string;
}

/**
 * Asks the planner once for each `version`, since its answers take a search. It is empty while there is no answer to
 * the present question, so that old figures never stand in for new ones. With a payload, it posts.
 */
export function useAnswer<Body>(path: string | undefined, version: unknown, payload?: unknown): Answered<Body> {
  const question = JSON.stringify({ path, payload, version });
  const [answer, setAnswer] = useState<Answered<Body> & { question: string }>();
  useEffect(() => {
    const { path, payload } = JSON.parse(question) as { path?: string; payload?: unknown };
    if (path === undefined) return undefined;
    let isWanted = true;
    request<Body>(path, payload === undefined ? 'GET' : 'POST', payload).then(
      ({ body }) => isWanted && setAnswer({ question, body }),
      (error: unknown) => isWanted && setAnswer({ question, error: messageOf(error) }),
    );
    return () => void (isWanted = false);
  }, [question]);
  return answer?.question === question ? answer : {};
}
