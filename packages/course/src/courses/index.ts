export { createCourse, describeCourse, listCourses, updateCourse } from './courses.ts';
export { findSeat, getSeat, type Seat } from './seat.ts';
