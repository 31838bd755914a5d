-- AlterTable
ALTER TABLE "RegradeItem" ADD COLUMN     "version" INTEGER;

-- AlterTable
ALTER TABLE "Submission" ADD COLUMN     "free" BOOLEAN NOT NULL DEFAULT false;

-- CreateIndex
CREATE INDEX "Submission_exerciseId_codeHash_idx" ON "Submission"("exerciseId", "codeHash");
