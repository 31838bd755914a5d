export { wakeWebhooks, webhookConsumer } from './deliver.ts';
export {
  listDeliveries,
  pruneDeliveries,
  replayDelivery,
  replayUndelivered,
  sendTestEvent,
} from './deliveries.ts';
export {
  createWebhook,
  deleteWebhook,
  getWebhook,
  listWebhooks,
  rotateWebhookSecret,
  updateWebhook,
} from './endpoints.ts';
