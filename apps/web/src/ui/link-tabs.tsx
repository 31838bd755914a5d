import { NavLink } from 'react-router';
import classes from './link-tabs.module.css';

export function LinkTabs({ label, tabs }: { label: string; tabs: { label: string; to: string }[] }) {
  return (
    <nav aria-label={label} className={classes.tabs}>
      {tabs.map((tab) => (
        <NavLink key={tab.to} to={tab.to} end>
          {tab.label}
        </NavLink>
      ))}
    </nav>
  );
}
