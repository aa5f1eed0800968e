import { type ReactNode, type SubmitEvent, useState } from 'react';
import { messageOf } from '../../../../shared/base/errors.js';
import iconUrl from '../icon.svg';
import { Field } from '../parts/controls.js';
import { Failure } from '../parts/layout.js';
import { signIn } from '../state/session.js';

/** `user` is somebody whom a proxy has signed in, but who has no role here. */
export function SignIn({ user }: { user: string | null }): ReactNode {
  const [token, setToken] = useState('');
  const [failure, setFailure] = useState<string>();
  function submit(event: SubmitEvent): void {
    event.preventDefault();
    signIn(token).catch((error) => setFailure(messageOf(error)));
  }
  return (
    <main className="centred">
      <form className="panel padded" onSubmit={submit}>
        <h1 className="brand">
          <img src={iconUrl} alt="" /> Sign in to Fairlead
        </h1>
        {user && <p>{user} has no access to this console.</p>}
        <Field label="Access token" hint="Whoever runs Fairlead can give you one.">
          <input
            type="password"
            required
            autoFocus
            autoComplete="current-password"
            value={token}
            onChange={(event) => setToken(event.target.value)}
          />
        </Field>
        <Failure text={failure} />
        <button className="primary">Sign in</button>
      </form>
    </main>
  );
}
