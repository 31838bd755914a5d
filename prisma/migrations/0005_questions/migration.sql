-- AlterTable
ALTER TABLE "Exercise" ADD COLUMN     "edition" INTEGER NOT NULL DEFAULT 1,
ADD COLUMN     "importAgain" TEXT;

-- AlterTable
ALTER TABLE "Result" ADD COLUMN     "keptScore" DOUBLE PRECISION NOT NULL DEFAULT 0;
