import { endpoints, type LtiRegistration } from '@docgrade/contract';
import { Textarea, TextInput } from '@mantine/core';
import { api } from '../api/client.ts';
import { useAction } from '../api/use-action.ts';
import { type Fields, Form } from '../ui/form.tsx';

function readPlatform(fields: Fields) {
  const list = (name: string) =>
    fields
      .optional(name)
      ?.split(/[\s,]+/)
      .filter(Boolean);
  return {
    name: fields.optional('name'),
    issuer: fields.text('issuer'),
    clientId: fields.text('clientId'),
    deploymentIds: list('deploymentIds'),
    authorizationUrl: fields.text('authorizationUrl'),
    tokenUrl: fields.text('tokenUrl'),
    keySetUrl: fields.optional('keySetUrl'),
    publicKey: fields.optional('publicKey'),
    tokenAudience: fields.optional('tokenAudience'),
    origins: list('origins'),
  };
}

export function PlatformForm({ platform, close }: { platform?: LtiRegistration; close: () => void }) {
  const action = useAction(
    (fields: Fields) => {
      const body = readPlatform(fields);
      return platform
        ? api(endpoints.replaceLtiPlatform, { params: { platformId: platform.id }, body })
        : api(endpoints.createLtiPlatform, { body });
    },
    { done: 'The registration is saved.', onSuccess: close },
  );
  const field = (name: keyof ReturnType<typeof readPlatform>) => ({
    name,
    defaultValue: [platform?.[name] ?? []].flat().join(', '),
  });
  return (
    <Form action={action} submit="Save">
      <TextInput {...field('name')} label="Name" placeholder="Our Moodle" data-autofocus />
      <TextInput
        {...field('issuer')}
        label="Issuer"
        description="Moodle calls it the platform ID."
        required
      />
      <TextInput {...field('clientId')} label="Client ID" required />
      <TextInput
        {...field('deploymentIds')}
        label="Deployment IDs"
        description="With commas between. Leave it empty to accept any."
      />
      <TextInput {...field('authorizationUrl')} label="Authentication request URL" type="url" required />
      <TextInput {...field('tokenUrl')} label="Access token URL" type="url" required />
      <TextInput {...field('keySetUrl')} label="Public key set URL" type="url" />
      <Textarea
        {...field('publicKey')}
        label="The LMS's public key"
        description="Only in place of a key set URL."
      />
      <TextInput {...field('tokenAudience')} label="Token audience" description="Only for Brightspace." />
      <TextInput
        {...field('origins')}
        label="Sites that may show docgrade in a frame"
        description="The LMS's own addresses are added by themselves."
      />
    </Form>
  );
}
