-- AlterTable
ALTER TABLE "User" ADD COLUMN     "wasInstructor" BOOLEAN NOT NULL DEFAULT false;
