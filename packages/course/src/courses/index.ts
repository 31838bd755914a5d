export { createCourse, describeCourse, listCourses, updateCourse } from './courses.ts';
