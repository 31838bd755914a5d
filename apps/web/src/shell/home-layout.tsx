import { IconBooks, IconHeartbeat, IconUser, IconUsersGroup } from '@tabler/icons-react';
import { Outlet } from 'react-router';
import { useUser } from '../api/session.ts';
import { adminNav } from '../lms/index.ts';
import { Frame, type NavGroup } from './frame.tsx';

const ADMIN_GROUPS: NavGroup[] = [
  {
    title: 'Yours',
    base: '',
    entries: [
      { label: 'Courses', path: '', icon: IconBooks },
      { label: 'Account', path: 'account', icon: IconUser },
    ],
  },
  {
    title: 'Administration',
    base: '/admin',
    entries: [
      { label: 'Health', path: 'health', icon: IconHeartbeat },
      { label: 'Accounts', path: 'accounts', icon: IconUsersGroup },
      ...adminNav,
    ],
  },
];

export function HomeLayout() {
  return (
    <Frame groups={useUser().isAdmin ? ADMIN_GROUPS : []}>
      <Outlet />
    </Frame>
  );
}
