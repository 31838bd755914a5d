import { Outlet } from 'react-router';
import { SignInPage } from '../account/sign-in-page.tsx';
import { UserContext, useSession } from '../api/session.ts';
import { Loaded } from '../ui/loaded.tsx';

/** Asks for a password in place, so that the address still leads where the link meant it to. */
export function SignedIn() {
  return (
    <Loaded query={useSession()} page>
      {(me) =>
        me ? (
          <UserContext key={me.user.id} value={me.user}>
            <Outlet />
          </UserContext>
        ) : (
          <SignInPage />
        )
      }
    </Loaded>
  );
}
