import { Link } from 'react-router';
import classes from './frame.module.css';
import logo from './logo.svg';

export function Brand() {
  return (
    <Link to="/" className={classes.brand} aria-label="docgrade: your courses">
      <img src={logo} alt="" width={28} height={28} />
      <span>docgrade</span>
    </Link>
  );
}
