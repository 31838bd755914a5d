import { onTestFinished } from 'vitest';
import { startPlatform } from '../../../../test/support/lti-platform/index.ts';
import { generateToolKey, LtiTool, ltiPlatformSchema, parseLtiLogin } from '../index.ts';
import { client, listen } from './listener.ts';

const privateKey = await generateToolKey();

/** A tool and a platform that are registered with each other, for one test. */
export async function connect(manner) {
  const lms = await startPlatform(manner);
  onTestFinished(() => lms.close());
  const { url } = await listen(async (response) =>
    response.end(JSON.stringify((await tool.publicKey()).jwks)),
  );
  const urls = { login: `${url}/login`, launch: `${url}/launch`, keySet: `${url}/keys` };
  const tool = new LtiTool({ http: client(), privateKey });
  const platform = ltiPlatformSchema.parse(
    lms.registerTool({ loginUrl: urls.login, launchUrl: urls.launch, keySetUrl: urls.keySet }),
  );
  const launch = async (plan = {}, registration = platform) => {
    const fields = lms.loginFields({
      user: plan.user ?? lms.addUser(),
      link: 'link' in plan ? plan.link : lms.addLink(),
      ...plan,
    });
    const pending = tool.startLogin(registration, parseLtiLogin(fields), urls);
    return tool.validateLaunch(registration, await lms.launchFields(pending.redirectUrl), pending);
  };
  const calls = (name) => lms.requests.filter((path) => path === lms.paths[name]).length;
  return { lms, tool, platform, launch, calls, urls };
}
